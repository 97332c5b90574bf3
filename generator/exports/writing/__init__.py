"""What the formats share: markup, TeX, figures and archives."""
