"""Lost releases, rebuilt. Each recipe takes clean panels by name and returns a Panel's columns."""
