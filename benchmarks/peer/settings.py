"""RapidSMS at its leanest: no middleware, no message log, a kept connection, and one commit a message."""

import os

SECRET_KEY = "made-up-for-the-benchmark"
ALLOWED_HOSTS = ["127.0.0.1"]
ROOT_URLCONF = "urls"
DEFAULT_AUTO_FIELD = "django.db.models.AutoField"

INSTALLED_APPS = ["rapidsms", "rapidsms.backends.database", "rapidsms.contrib.handlers", "reports"]
INSTALLED_BACKENDS = {"sms": {"ENGINE": "rapidsms.backends.database.DatabaseBackend"}}
RAPIDSMS_HANDLERS = ["reports.handlers.Movement"]

DATABASES = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": os.environ["DATABASE"],
        "ATOMIC_REQUESTS": True,
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            "init_command": "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON",
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
        },
    }
}
