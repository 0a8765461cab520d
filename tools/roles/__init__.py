"""Trains the model of vision/roles on generated drawings."""
