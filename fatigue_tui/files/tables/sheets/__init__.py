"""The cells of a workbook, streamed so that an empty stretch costs nothing. Each format has `open_book`."""
