"""Writes the typed API from the protos before each build, and gives the tool's version."""

import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup

HERE = Path(__file__).resolve().parent

subprocess.run([sys.executable, HERE / "generate_api.py"], check=True)
properties = ElementTree.parse(HERE.parents[1] / "Directory.Build.props")
setup(version=properties.findtext(".//Version", default=""))
