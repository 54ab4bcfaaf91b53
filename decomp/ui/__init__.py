"""The Streamlit side of the app. The editor and the player themselves are in ``web``."""
