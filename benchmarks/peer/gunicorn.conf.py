wsgi_app = "django.core.wsgi:get_wsgi_application()"
loglevel = "warning"
# The fastest of the settings tried. SQLite takes one writer at a time, so more workers only wait for it.
worker_class = "gthread"
workers = 1
threads = 1
