"""The operations of the device page. A device travels as the content of its file."""

from rfexposure.browser.examples import EXAMPLES
from rfexposure.browser.messages import Reply, Request, file_reply
from rfexposure.device.evaluation import evaluate_device, for_regulator
from rfexposure.device.model import RowsError
from rfexposure.device.storage import device_to_json, from_data, from_link, to_data, to_link
from rfexposure.documents.file_names import file_stem
from rfexposure.documents.next_steps import next_step, row_standings
from rfexposure.documents.summary import in_brief, summary_blocks
from rfexposure.errors import InputError
from rfexposure.layout.blocks import Banner
from rfexposure.layout.files import write_document
from rfexposure.layout.html import to_fragment

ROWS_SHOWN = 40
_PROBLEMS_SHOWN = 500


def evaluate(request: Request) -> Reply:
    """The summary, and each row's standing; or the cells that are wrong, each as its row, column and message."""
    if request.values.get("asking"):
        raise InputError("There is no verdict until the questions about the table are answered.")
    try:
        evaluation = evaluate_device(from_data(request.values["device"]), request.progress)
    except RowsError as error:
        return {"errors": {"rows": str(error)}, "cells": error.problems[:_PROBLEMS_SHOWN]}
    banner, *details = summary_blocks(evaluation, ROWS_SHOWN)
    assert isinstance(banner, Banner)
    return {
        "html": to_fragment([banner, next_step(evaluation), *details], {"verdict": evaluation.verdict.value}),
        "brief": {"tone": banner.tone, "text": f"{banner.headline}. {in_brief(evaluation)}"},
        "rows": row_standings(evaluation),
        "regulators": [regulator.key for regulator in evaluation.regulators],
    }


def open_link(request: Request) -> Reply:
    """The device in a link's code."""
    return {"device": to_data(from_link(request.values["code"]))}


def example(request: Request) -> Reply:
    """One of the examples."""
    return {"device": to_data(EXAMPLES[request.values["name"]])}


def make_link(request: Request) -> Reply:
    """The code for a link to this device."""
    return {"code": to_link(from_data(request.values["device"]))}


def save_device(request: Request) -> Reply:
    """The device file, which needs no evaluation; or any of its paperwork.

    `paper` is "review" for the review sheet, or a regulator's key for its own exhibit.
    """
    from rfexposure.documents.report import write_report
    from rfexposure.documents.review_sheet import review_sheet

    device, extension = from_data(request.values["device"]), request.values["format"]
    product, paper = device.product, request.values.get("paper", "")
    if extension == "json":
        return file_reply(file_stem(product) or "device", extension, device_to_json(device).encode())
    if paper == "review":
        content = write_document(review_sheet(evaluate_device(device, request.progress)), extension)
        return file_reply(file_stem(product, "review-sheet"), extension, content)
    evaluation = evaluate_device(for_regulator(device, paper) if paper else device, request.progress)
    return file_reply(file_stem(product, "rf-exposure", paper), extension, write_report(evaluation, extension))
