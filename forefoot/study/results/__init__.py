"""The results folder: what each command writes there, and how no file of the user's is lost on the way."""
