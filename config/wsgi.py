import os
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

application = get_wsgi_application()
# Now rather than at the first request, so that the processes forked from this one share it.
import_module(settings.ROOT_URLCONF)
import_module("qc.startup").prepare_database()
