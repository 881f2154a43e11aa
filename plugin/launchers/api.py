"""The script that KiCad 9 and 10 run for the API plugin's button."""

import sys

try:
    from kifit_plugin.ui.api_entry import main
except ModuleNotFoundError as error:
    # KiCad shows standard error to the user.
    sys.exit(
        f"kifit needs the module {error.name}, which {sys.executable} lacks. Under Preferences > Plugins, "
        "choose the Python that KiCad itself uses."
    )

main()
