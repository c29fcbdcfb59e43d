FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/gateway \
    && /opt/gateway/bin/pip install --no-cache-dir --constraint requirements.lock .

FROM python:3.11-slim
# For names in other scripts on the paperwork.
RUN apt-get update && apt-get install --yes --no-install-recommends fonts-noto-core fonts-wqy-microhei \
    && rm -r /var/lib/apt/lists
COPY --from=build /opt/gateway /opt/gateway
RUN useradd --uid 10001 --no-create-home gateway \
    && install --directory --owner gateway --group gateway /data
ENV PATH=/opt/gateway/bin:$PATH PYTHONUNBUFFERED=1
USER gateway
WORKDIR /data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=5s --start-period=20s \
    CMD ["python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8080/healthz', timeout=4)"]
ENTRYPOINT ["gateway"]
CMD ["serve", "--config", "plan.toml", "--db", "gateway.db", "--host", "0.0.0.0"]
