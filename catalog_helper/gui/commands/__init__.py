"""What the menus do. Each module registers its actions."""
