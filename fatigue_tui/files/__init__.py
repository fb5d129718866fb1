"""Case files, the material library, data tables and calculation sheets. Units are converted on the way in."""
