"""From the grids to one table: its sheet, its header, and where its periods stand."""
