"""The real settings, on a throwaway data folder. DATABASE_URL and REDIS_URL choose PostgreSQL and Redis."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="pastille-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["PASTILLE_DATA"] = _folder

from config.settings import *  # noqa: E402, F403
from config.settings import DATA_DIR, DATABASES  # noqa: E402

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, as in use: threads that share a database in memory do not wait for each other's locks.
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
else:
    DATABASES["default"]["TEST"] = {"NAME": f"test_pastille_{os.getpid()}"}
DATABASES["default"]["CONN_MAX_AGE"] = 0

# Tests run the jobs themselves; those that need a broker start a worker of their own.
REDIS_URL = ""
CELERY_BROKER_URL = "memory://"
# The whole suite comes from one address.
REQUESTS_A_MINUTE = 0
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
