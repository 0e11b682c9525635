"""For load balancers and monitoring."""

from typing import Literal

from fastapi import APIRouter, Response
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest
from pydantic import BaseModel

import catalog
from api.dependencies import STAFF_ONLY, ServiceDep, refusals

router = APIRouter(tags=["operations"])


class Health(BaseModel):
    status: Literal["ok"]
    catalog_version: str


@router.head("/healthz", include_in_schema=False)
@router.get("/healthz")
async def check_health(service: ServiceDep) -> Health:
    """200 while the database answers, else 503."""
    await service.io.look_up(service.store.ping)
    return Health(status="ok", catalog_version=catalog.load().version)


@router.get(
    "/metrics",
    dependencies=[STAFF_ONLY],
    response_class=Response,
    responses={200: {"content": {"text/plain": {}}}, **refusals(401)},
)
async def read_metrics(service: ServiceDep) -> Response:
    """This process's metrics, in Prometheus's text format."""
    return Response(generate_latest(service.metrics.registry), media_type=CONTENT_TYPE_PLAIN_0_0_4)
