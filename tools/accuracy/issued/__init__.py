"""Machined and bent parts on sheets in many drafting conventions. Each sheet fixes every face of its part."""
