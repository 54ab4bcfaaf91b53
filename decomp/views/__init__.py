"""Results as frames, sentences and figures. Nothing here imports Streamlit."""
