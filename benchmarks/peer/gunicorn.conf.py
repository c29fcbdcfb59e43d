wsgi_app = "django.core.wsgi:get_wsgi_application()"
loglevel = "warning"
# This class keeps connections alive. SQLite takes one writer at a time, so threads would only wait for it.
worker_class = "gthread"
workers = 2
