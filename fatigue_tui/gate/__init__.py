"""The one gate that every result goes through: strength, unused inputs, doubts, and the target."""
