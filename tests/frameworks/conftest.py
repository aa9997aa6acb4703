"""These tests import the frameworks outright, so a missing one is a failure and not a skip."""

import os

os.environ["JAX_PLATFORMS"] = "cpu"
os.environ["JAX_NUM_CPU_DEVICES"] = "2"
