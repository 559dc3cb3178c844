"""Small tools that many tests share."""

from optimizer import evaluate, load_study

SMALL_STUDY = """\
format = 1

[service]
distance_nm = 10
speed_kn = 20
trips_per_day = 8
hotel_kw = 30

[hull]
model = "slender"
hulls = 2
length_m = 30
beam_m = 9
displacement_t = 90
"""


def design(study="fast-ferry", **overrides):
    """The baseline of a study, with keys spelt `section__name`."""
    keys = {key.replace("__", "."): value for key, value in overrides.items()}
    return evaluate(load_study(study, keys)).iloc[0]


def written(folder, text=SMALL_STUDY, name="study.toml"):
    path = folder / name
    path.write_text(text, encoding="utf-8")
    return path
