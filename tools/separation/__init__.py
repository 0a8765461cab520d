"""Trains and measures the network of vision/separation."""
