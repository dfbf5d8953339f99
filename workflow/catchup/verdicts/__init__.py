"""Printed results against computed ones."""
