"""The parts of the plugin. Only the options of pytest_groundwork are public."""
