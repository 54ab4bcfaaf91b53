"""The tour, the exercises and the gallery. Nothing here imports Streamlit."""
