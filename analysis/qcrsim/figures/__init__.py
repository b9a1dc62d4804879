"""Figures in Matplotlib: sampled points with error bars, the exact line, the dashed theory."""
