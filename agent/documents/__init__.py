"""What a calculation sheet and a proposal say. `api.documents` turns them into files."""
