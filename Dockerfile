FROM python:3.11-slim AS build
RUN python -m venv /opt/pastille
WORKDIR /source
COPY requirements.txt .
RUN /opt/pastille/bin/pip install --no-cache-dir -r requirements.txt
COPY . .
RUN /opt/pastille/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
RUN useradd --uid 10001 --home-dir /data --no-create-home pastille \
    && install -d -o pastille -g pastille -m 700 /data
COPY --from=build /opt/pastille /opt/pastille
ENV PATH=/opt/pastille/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    PASTILLE_PRODUCTION=1 \
    PASTILLE_DATA=/data \
    PASTILLE_BIND=0.0.0.0:8000
USER 10001
WORKDIR /
VOLUME /data
EXPOSE 8000
CMD ["gunicorn", "--config", "python:config.gunicorn"]
