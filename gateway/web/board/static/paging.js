// Nobody scrolls a wall, so a list that is too long for its panel turns its own pages.

const PAGE_MILLISECONDS = 7_000;

setInterval(() => {
  for (const list of document.querySelectorAll(".scrolls")) {
    const isAtEnd = list.scrollTop + list.clientHeight >= list.scrollHeight - 1;
    list.scrollTo({ top: isAtEnd ? 0 : list.scrollTop + 0.8 * list.clientHeight, behavior: "smooth" });
  }
}, PAGE_MILLISECONDS);
