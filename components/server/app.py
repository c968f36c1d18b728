"""Builds the Dash app on its Flask server."""

from functools import partial
from typing import Any

from dash import ALL, ClientsideFunction, Dash, Input
from dash.exceptions import DependencyException
from flask import Flask, abort, request
from flask_compress import Compress
from werkzeug.exceptions import NotFound

from pension_core.scenario.presets import preset_index
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.outlook import outlook_of

from ..page import layout
from . import assets, cache, failures, headers, settings
from .routes import health, routes

LARGEST_REQUEST = 64 * 1024
_FIXED = ("assets/", "_dash-component-suites/", "_dash-layout")
# Modules run after Dash's own scripts, and its callbacks must find ours there.
_START = 'addEventListener("DOMContentLoaded", () => new DashRenderer());'


def _refuse_callbacks() -> None:
    if request.path.endswith("/_dash-update-component"):
        abort(404)


def _prepare_countries() -> None:
    """Their past and their fit, so that no visitor waits for them and all workers share them."""
    for name, entry in preset_index().items():
        if entry.has_own_rules:
            outlook_of(Scenario.from_preset(name))


def create_server() -> Flask:
    chosen = settings.read()
    server = Flask(__name__, static_folder=None)
    server.config.update(
        DEBUG=False, MAX_CONTENT_LENGTH=LARGEST_REQUEST, COMPRESS_MIN_SIZE=1500, COMPRESS_LEVEL=1
    )
    Compress(server)
    cache.attach(server, chosen.redis_url)

    app: Any = Dash(
        __name__,
        server=server,  # type: ignore[arg-type]
        url_base_pathname=chosen.path,
        assets_folder=str(assets.FOLDER),
        assets_path_ignore=[f"^{assets.MODULES}$"],
        title="Pension Lab",
        update_title=None,
        add_log_handler=False,
        suppress_callback_exceptions=True,
        enable_mcp=False,
    )
    server.register_blueprint(routes, url_prefix=chosen.path)
    server.add_url_rule("/healthz", view_func=health)  # for the container, under any sub-path
    address = app.get_asset_url
    app.index_string = layout.index(address("favicon.svg"), map(address, assets.modules()))
    app.renderer = _START
    app.layout = layout.page()
    # No callback runs on the server: Dash would drop every answer that a drag has overtaken.
    app.clientside_callback(ClientsideFunction("lab", "start"), Input("loaded", "data"))
    app.clientside_callback(ClientsideFunction("lab", "moved"), Input({"control": ALL}, "value"))
    server.before_request(_refuse_callbacks)
    server.view_functions[f"{chosen.path}<path:path>"] = partial(failures.no_such_page, chosen.path)
    server.register_error_handler(DependencyException, lambda _: failures.explain(NotFound()))
    server.register_error_handler(Exception, failures.explain)

    server.after_request(partial(headers.secure, app.csp_hashes()))
    server.after_request(partial(headers.pack, tuple(chosen.path + name for name in _FIXED)))
    server.after_request(partial(assets.label, chosen.path))
    # Dash finishes setting up on its first request, and is not safe for others meanwhile.
    server.test_client().get(chosen.path)
    _prepare_countries()
    return server
