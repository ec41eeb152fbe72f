"""Who belongs to the centre: roles, invitations, sign-ins and staff lists."""
