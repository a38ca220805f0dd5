"""Files as bytes and text: limits on their size, compression, encodings and atomic writing."""
