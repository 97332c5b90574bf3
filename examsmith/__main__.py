from examsmith.cli import as_whole_program

if __name__ == "__main__":
    as_whole_program()
