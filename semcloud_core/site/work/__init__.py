"""The jobs of a build, and the scheduler, worker processes and cache that carry them out."""
