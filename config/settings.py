"""Settings, from the environment. docs/operating.md lists the variables."""

import os
import secrets
from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
import font_source_sans_pro
from csp.constants import NONE, SELF

from config import __version__, backends, logs
from config.data_folder import data_folder, kept_secret
from config.production import refuse_unsafe_settings

# An empty variable counts as unset. Secrets are read from here: `env` takes a leading $ for another's name.
variables = {name: value for name, value in os.environ.items() if value}
env = environ.Env()
env.ENVIRON = variables
BASE_DIR = Path(__file__).resolve().parent.parent
DATA_DIR = data_folder()

PRODUCTION = env.bool("PASTILLE_PRODUCTION", default=False)
DEBUG = env.bool("PASTILLE_DEBUG", default=False)
SECRET_KEY = variables.get("PASTILLE_SECRET_KEY", "")
if not SECRET_KEY and not PRODUCTION:
    SECRET_KEY = kept_secret(DATA_DIR / "secret-key", lambda: secrets.token_urlsafe(64).encode()).decode()
# Where users reach the service: links in e-mails and QR codes start with it.
PUBLIC_URL = env.str("PASTILLE_URL", default="http://127.0.0.1:8000").rstrip("/")
ALLOWED_HOSTS = [urlsplit(PUBLIC_URL).hostname or "", "127.0.0.1", "localhost"]
ALLOWED_HOSTS += env.list("PASTILLE_HOSTS", default=[])

INSTALLED_APPS = [
    "qc",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "csp",
    "django_filters",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
]
MIDDLEWARE = [
    "qc.web.request_log.RequestLogMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "qc.web.guards.StorableSessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "qc.web.middleware.LanguageMiddleware",
    "qc.web.guards.GuardMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        # A checkout keeps them at the top level; a wheel carries them inside `qc`.
        "DIRS": [] if (BASE_DIR / "qc" / "templates").is_dir() else [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "qc.templatetags.pastille",
            ],
            "context_processors": [
                "django.template.context_processors.i18n",
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]

DATABASES = {"default": backends.database(variables.get("DATABASE_URL", ""), DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

MEDIA_ROOT = DATA_DIR / "files"
FILE_UPLOAD_PERMISSIONS = 0o600
STORAGES = {
    "default": backends.file_storage(variables),
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
STATIC_URL = "/static/"
STATICFILES_DIRS = [("fonts", Path(font_source_sans_pro.__file__).parent / "files")]
WHITENOISE_USE_FINDERS = True

AUTH_USER_MODEL = "qc.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS: list[dict[str, Any]] = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
]
CSRF_FAILURE_VIEW = "qc.web.errors.stale_form"
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "login"
AXES_FAILURE_LIMIT = 10
AXES_COOLOFF_TIME = timedelta(minutes=15)
# A crew shares one address: one person's mistakes must not lock the others out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_CLIENT_IP_CALLABLE = "qc.web.guards.client_address"
AXES_LOCKOUT_CALLABLE = "qc.web.guards.locked_out"
AXES_DISABLE_ACCESS_LOG = True
AXES_VERBOSE = False
PASSWORD_RESET_TIMEOUT = 24 * 3600

# How many reverse proxies stand in front, each appending to X-Forwarded-For.
PROXIES = env.int("PASTILLE_PROXIES", default=0)
if PROXIES and PUBLIC_URL.startswith("https://"):
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$", "^readyz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

# For each account; 0 lifts all three limits. Strangers are counted by address.
REQUESTS_A_MINUTE = env.int("PASTILLE_RATE_LIMIT", default=12_000)
STRANGERS_REQUESTS_A_MINUTE = 1_200
STRANGERS_POSTS_A_MINUTE = 120
MAX_BODY_BYTES = 70_000_000
# JSON and forms, files apart.
DATA_UPLOAD_MAX_MEMORY_SIZE = 5_000_000
# A form may tick every element of a site.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "blob:", "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

LANGUAGE_CODE = "fr"
LANGUAGES = [("fr", "Français"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
TIME_ZONE = "UTC"
USE_TZ = True

email = env.email_url("EMAIL_URL", default="dummymail://")
EMAIL_BACKEND = email["EMAIL_BACKEND"]
EMAIL_HOST = email["EMAIL_HOST"] or ""
EMAIL_PORT = email["EMAIL_PORT"] or 25
EMAIL_HOST_USER = email["EMAIL_HOST_USER"] or ""
EMAIL_HOST_PASSWORD = email["EMAIL_HOST_PASSWORD"] or ""
EMAIL_USE_TLS = email.get("EMAIL_USE_TLS", False)
EMAIL_USE_SSL = email.get("EMAIL_USE_SSL", False)
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = env.str("PASTILLE_EMAIL_FROM", default="pastille@localhost")

# The operator's seal. Without a certificate, one is made in the data folder on first use.
SEAL_P12 = env.str("PASTILLE_SEAL_P12", default="")
SEAL_MODULE = env.str("PASTILLE_SEAL_MODULE", default="")
SEAL_TOKEN = env.str("PASTILLE_SEAL_TOKEN", default="")
SEAL_LABEL = env.str("PASTILLE_SEAL_LABEL", default="")
SEAL_PASSWORD = variables.get("PASTILLE_SEAL_PASSWORD", "")
TIMESTAMP_URL = env.str("PASTILLE_TIMESTAMP_URL", default="")

REDIS_URL = env.str("REDIS_URL", default="")
# A job whose worker has been silent this long is given to another.
JOB_LEASE_SECONDS = env.float("PASTILLE_JOB_LEASE", default=120)
JOB_SWEEP_SECONDS = env.float("PASTILLE_JOB_SWEEP", default=10)
JOB_LATE_SECONDS = env.float("PASTILLE_JOB_LATE", default=900)
HEARTBEAT_FILE = env.str("PASTILLE_HEARTBEAT_FILE", default="")
CELERY_BROKER_URL = REDIS_URL or "memory://"
CELERY_BROKER_TRANSPORT_OPTIONS = {"socket_connect_timeout": 1, "socket_timeout": 5}
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_CONCURRENCY = env.int("PASTILLE_WORKER_PROCESSES", default=2)
CELERY_WORKER_MAX_MEMORY_PER_CHILD = env.int("PASTILLE_WORKER_MEGABYTES", default=250) * 1024
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
# A process that the system is slow to start is not dead.
CELERY_WORKER_PROC_ALIVE_TIMEOUT = 60
CELERY_BEAT_SCHEDULE = {
    "sweep": {
        "task": "qc.sweep",
        "schedule": JOB_SWEEP_SECONDS,
        "options": {"expires": 6 * JOB_SWEEP_SECONDS},
    }
}
# In memory: the schedule has no past worth a file that a crash could damage.
CELERY_BEAT_SCHEDULER = "celery.beat:Scheduler"

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "qc.api.authentication.BearerTokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["qc.api.parsers.StorableJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_PAGINATION_CLASS": "qc.api.pagination.Pages",
    "DEFAULT_SCHEMA_CLASS": "qc.api.schema.SchemaWithErrors",
    "EXCEPTION_HANDLER": "qc.api.errors.handle_exception",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Pastille",
    "DESCRIPTION": "Site quality control for concrete strengthened with bonded carbon fibre.",
    "VERSION": __version__,
    "OAS_VERSION": "3.1.0",
    "SERVE_INCLUDE_SCHEMA": False,
    "SCHEMA_PATH_PREFIX": "/api/v1/",
    "COMPONENT_SPLIT_REQUEST": True,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "docExpansion": "none", "validatorUrl": None},
    # Enumerations stay inline: their generated names would shift as fields are added.
    "POSTPROCESSING_HOOKS": [],
}

LOG_LEVEL = env.str("PASTILLE_LOG_LEVEL", default="INFO" if PRODUCTION else "WARNING").upper()
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} [{id}] {name} {message}", "style": "{"}},
    "handlers": {
        "console": {"class": "logging.StreamHandler", "formatter": "plain", "filters": [logs.add_id]}
    },
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"qc": {"level": LOG_LEVEL}},
}

if PRODUCTION:
    refuse_unsafe_settings(globals())
