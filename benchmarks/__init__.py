"""Speed against other programs, each ratio measured side by side in one run."""
