"""Between Streamlit and our own code: the channel, the components, and waiting for long work."""
