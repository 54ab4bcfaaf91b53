"""What a visitor has open, and the answer to each request of the browser. Nothing here imports Streamlit."""
