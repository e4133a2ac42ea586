"""What holds for all records of one window: settings, network and rule levels."""

from pathlib import Path

from catalog_helper.errors import InputError
from catalog_helper.licences import libraries
from catalog_helper.licences.libraries import SAMPLE, Consortium
from catalog_helper.profiles.loader import load_profile
from catalog_helper.profiles.model import Profile
from catalog_helper.rules.levels import load_levels
from catalog_helper.rules.model import Severity
from catalog_helper.storage.settings import Settings, data_folder


class Workplace:
    def __init__(self, settings: Settings, profile: Profile | None = None) -> None:
        self.settings = settings
        self.complaints: list[str] = []
        """What could not be loaded, for the window to say once it is open."""
        self.profile = profile
        self.is_presenting = False
        self.levels: dict[str, Severity | None] = {}
        if profile is None and (remembered := settings.get("profile", "")):
            try:
                self.profile = load_profile(remembered)
            except (InputError, OSError) as error:
                self.complaints.append(f"{remembered}: {error}")
        try:
            self.levels |= load_levels(self.levels_file) if self.levels_file.exists() else {}
        except (InputError, OSError) as error:
            self.complaints.append(f"{self.levels_file}: {error}")

        self.libraries_file: Path | None = None
        self.consortium = Consortium()
        try:
            if remembered := settings.get("libraries", ""):
                self.use_libraries(SAMPLE if remembered == SAMPLE.name else Path(remembered))
        except (InputError, OSError) as error:
            self.complaints.append(f"{remembered}: {error}")

    def use_libraries(self, path: Path) -> None:
        self.consortium, self.libraries_file = libraries.load(path), path
        self.settings.set("libraries", path.name if path == SAMPLE else str(path))

    @property
    def levels_file(self) -> Path:
        return self.settings.folder / "rules.toml"

    @property
    def progress_file(self) -> Path:
        return data_folder() / "progress.catres"

    def choose(self, profile: Profile) -> None:
        self.profile = profile
        self.settings.set("profile", profile.key)
