from pass_cli.main import main

main()
