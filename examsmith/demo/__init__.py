"""The demo, and the made-up classes that it and the benchmarks rest on."""
