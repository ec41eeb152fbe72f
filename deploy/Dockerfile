# From the project's top folder: docker build --file deploy/Dockerfile --tag neoc-bot .

FROM python:3.12-slim AS build
WORKDIR /source
# .dockerignore lets in only the packages and what builds them.
COPY . .
RUN python -m venv /opt/neoc-bot \
    && /opt/neoc-bot/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.12-slim
RUN useradd --uid 10001 --user-group --home-dir /data --no-create-home neoc \
    && install --directory --owner neoc --group neoc --mode 0700 /data
COPY --from=build /opt/neoc-bot /opt/neoc-bot
ENV PATH=/opt/neoc-bot/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    NEOC_WEB__LISTEN=0.0.0.0:8080
USER 10001:10001
WORKDIR /data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --start-period=60s CMD ["neoc-bot", "healthz"]
ENTRYPOINT ["neoc-bot"]
CMD ["run"]
