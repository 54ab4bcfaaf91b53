"""The paper's proofs on one instance, a line at a time. Each line has facts that are worked out exactly."""
