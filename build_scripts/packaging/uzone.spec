# One folder with a windowed and a console executable. Run by `python -m build_scripts build`.

from build_scripts.environment import ROOT
from build_scripts.packaging import branding, contents, product
from build_scripts.packaging.licences import write_licences

analysis = Analysis(
    [str(ROOT / "uzone_desktop" / "__main__.py")],
    pathex=[str(ROOT)],
    binaries=contents.libraries_loaded_by_path(),
    datas=contents.our_files(),
    hiddenimports=contents.our_modules(),
    excludes=contents.excluded_modules(),
)
files = contents.trimmed([*analysis.binaries, *analysis.datas])
write_licences([*analysis.scripts, *analysis.pure, *files], product.LICENCES)

modules = PYZ(analysis.pure)
icon = branding.write_icon(product.ICON)


def executable(name, *, console):
    version = branding.write_version_resource(product.WORK, name)
    return EXE(
        modules,
        analysis.scripts,
        name=name,
        console=console,
        exclude_binaries=True,
        **({"icon": str(icon), "version": str(version)} if product.WINDOWS else {}),
    )


COLLECT(
    executable(product.WINDOWED, console=False),
    executable(product.CONSOLE, console=True),
    files,
    name=product.NAME,
)
