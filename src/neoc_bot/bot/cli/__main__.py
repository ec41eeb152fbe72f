from neoc_bot.bot.cli import main

if __name__ == "__main__":
    main()
