"""Run by `api.documents.pdf` as a script: one job as JSON in, one file out."""

import json
import sys
from importlib.resources import files
from pathlib import Path


def main() -> None:
    import typst

    job = json.load(sys.stdin.buffer)
    fonts = [str(files(f"noto_cjk_sans_jp_{weight}")) for weight in ("regular", "bold")]
    # A company's template may use a logo or a font from its own folder, and can read no other.
    folder = job["folder"] or str(Path(__file__).parent)
    try:
        compiler = typst.Compiler(root=folder, font_paths=[*fonts, folder], ignore_system_fonts=True)
        made = compiler.compile(
            job["source"].encode(), format=job["format"], sys_inputs={"document": job["data"]}, ppi=220
        )
    except typst.TypstError as error:
        sys.exit(error.message)
    assert isinstance(made, bytes)
    sys.stdout.buffer.write(made)


if __name__ == "__main__":
    main()
