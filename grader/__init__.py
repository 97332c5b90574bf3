"""From answers to marks: reading, marking, results, statistics and scans."""
