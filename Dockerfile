FROM python:3.11-slim AS build
RUN python -m venv /opt/gearwise
ENV PATH=/opt/gearwise/bin:$PATH
WORKDIR /source
# The pins change seldom, so they get a layer of their own.
COPY requirements/ requirements/
RUN pip install --no-cache-dir -r requirements/run.txt
COPY . .
RUN pip install --no-cache-dir -c requirements/dev.txt ".[pdf,postgres]"

FROM python:3.11-slim
RUN useradd --uid 10001 --create-home gearwise && install -d -o gearwise -m 700 /data
COPY --from=build /opt/gearwise /opt/gearwise
ENV PATH=/opt/gearwise/bin:$PATH GEARWISE_DB=/data/gearwise.db
USER 10001
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=10s --start-period=20s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/healthz'); raise SystemExit(c.getresponse().status != 200)"]
ENTRYPOINT ["gearwise"]
# This address needs GEARWISE_STAFF_KEYS.
CMD ["serve", "--host", "0.0.0.0", "--port", "8000"]
