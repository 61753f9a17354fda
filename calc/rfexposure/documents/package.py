"""All of a device's paperwork in one zip file."""

import io
import zipfile

from rfexposure.device.evaluation import Evaluation, evaluate_device, for_regulator
from rfexposure.device.storage import device_to_json
from rfexposure.documents.exhibit import exhibit
from rfexposure.documents.file_names import file_stem
from rfexposure.documents.insert import InsertRefusedError, default_languages, manual_insert
from rfexposure.documents.result_sheet import result_sheet
from rfexposure.documents.review_sheet import review_sheet
from rfexposure.layout import sheets
from rfexposure.layout.files import write_document


def _inserts(evaluation: Evaluation) -> tuple[dict[str, bytes], tuple[str, ...]]:
    """The insert in each language that its markets need, and the notes for its editor."""
    if not evaluation.verdict.passed:
        # Left to itself, the insert could state a greater distance than the exhibits beside it.
        return {}, ("The package has no manual insert, as the device does not pass in every market.",)
    files, notes = {}, list[str]()
    try:
        for language in default_languages(evaluation):
            insert = manual_insert(evaluation.device, [language])
            files[f"manual/{insert.file_stem}.docx"] = insert.write("docx")
            notes += insert.notes
    except InsertRefusedError as refusal:
        return {}, (f"The package has no manual insert. {refusal}",)
    return files, tuple(dict.fromkeys(notes))


def package(evaluation: Evaluation) -> bytes:
    """An exhibit for each regulator, the inserts, and for the author the combined exhibit, review sheet and data."""
    device, product = evaluation.device, evaluation.device.product
    files = {}
    for regulator in evaluation.regulators:
        document = exhibit(evaluate_device(for_regulator(device, regulator.key)))
        for extension in ("docx", "html"):
            name = f"exhibits/{file_stem(product, 'rf-exposure', regulator.key)}.{extension}"
            files[name] = write_document(document, extension)
    if len(evaluation.regulators) > 1:
        name = f"exhibits/{file_stem(product, 'rf-exposure', 'all-markets')}.docx"
        files[name] = write_document(exhibit(evaluation), "docx")
    inserts, notes = _inserts(evaluation)
    files |= inserts
    files |= {
        f"author/{file_stem(product, 'review-sheet')}.docx": write_document(review_sheet(evaluation, notes), "docx"),
        f"author/{file_stem(product, 'results')}.csv": sheets.to_csv(result_sheet(evaluation)),
        f"author/{file_stem(product, 'device')}.json": device_to_json(device).encode(),
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()
