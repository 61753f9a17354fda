"""An evaluation as a file: the exhibit, its result table for a spreadsheet, or the whole package."""

from rfexposure.device.evaluation import Evaluation
from rfexposure.documents.exhibit import exhibit
from rfexposure.documents.package import package
from rfexposure.documents.result_sheet import result_sheet
from rfexposure.layout import sheets
from rfexposure.layout.files import DOCUMENT_FORMATS, unknown_format, write_document

REPORT_FORMATS = (*DOCUMENT_FORMATS, "csv", "xlsx", "zip")


def write_report(evaluation: Evaluation, extension: str) -> bytes:
    r"""The exhibit as docx, html, md or txt; the result table as csv or xlsx; or all the paperwork as zip.

    The exhibit covers the evaluation's markets, each in its regulator's units. The zip has one for each regulator.

    >>> from rfexposure import evaluate_device, read_device
    >>> device = read_device("Frequency (MHz),Power (dBm),Gain (dBi)\n2437,20,0")
    >>> b"0.01989" in write_report(evaluate_device(device), "md")
    True
    """
    if extension not in REPORT_FORMATS:
        raise unknown_format(extension, REPORT_FORMATS)
    if extension == "zip":
        return package(evaluation)
    if extension == "csv":
        return sheets.to_csv(result_sheet(evaluation))
    if extension == "xlsx":
        return sheets.to_xlsx("Results", result_sheet(evaluation))
    return write_document(exhibit(evaluation), extension)
