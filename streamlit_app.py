"""The entry point of the app: ``streamlit run streamlit_app.py``."""

from decomp.ui.navigation import run_app

run_app()
