import { type Command, Option } from 'commander';

export function addSetupCommands(program: Command, configOption: Option): void {
  // A flag shows in the list of processes and in the shell's history, so each secret has a variable too.
  const secret = (flags: string, description: string, variable: string): Option =>
    new Option(flags, description).env(variable);
  program
    .command('init')
    .description('ask a few questions, and write a config, keys and an env file')
    .addOption(configOption)
    .option('--content <url-or-path>', 'your site, your feed or a folder of Markdown posts')
    .option('--type <type>', 'ghost or wordpress, for a site that is not recognised')
    .addOption(secret('--ghost-key <key>', "Ghost's Admin API key", 'GHOST_ADMIN_KEY'))
    .option('--wordpress-user <name>', 'a WordPress user with the role Editor')
    .addOption(secret('--wordpress-password <password>', 'their Application Password', 'WORDPRESS_PASSWORD'))
    .option('--paid <which>', 'what is for members: marked, archive, early or all')
    .option('--title <text>', 'the name of the publication')
    .option('--url <url>', 'the public URL that this server will have')
    .option('--payments <provider>', 'stripe, mollie or later')
    .option('--monthly <price>', 'the price for a month, such as "USD 8"')
    .option('--yearly <price>', 'the price for a year')
    .addOption(secret('--stripe-key <key>', "Stripe's secret key", 'STRIPE_SECRET_KEY'))
    .addOption(
      secret('--stripe-webhook-secret <secret>', 'of an endpoint that you have', 'STRIPE_WEBHOOK_SECRET'),
    )
    .option('--stripe-api-url <url>', "stands in for Stripe's API, as a test double does")
    .option('--create-in-stripe', 'create the product, prices and webhook endpoint without asking')
    .addOption(secret('--mollie-key <key>', "Mollie's API key", 'MOLLIE_API_KEY'))
    .option('--owner <address>', 'your email address, which may open the dashboard')
    .addOption(secret('--mail-server <server>', 'host:port, or a whole smtp:// URL', 'SMTP_URL'))
    .option('--mail-user <name>', 'the user at the mail server')
    .addOption(secret('--mail-password <password>', "that user's password", 'SMTP_PASSWORD'))
    .option('--mail-from <address>', "the sender of members' mail")
    .option('--no-input', 'ask nothing, even at a terminal')
    .action(async (options) => (await import('../commands/init.ts')).init(options));
  program
    .command('doctor')
    .description('try the config against the real source, providers, mail and database')
    .addOption(configOption)
    .option('--json', 'print the findings as JSON')
    .option('--send-test-mail <address>', 'also send a letter to this address')
    .action(async (options) => (await import('../commands/doctor.ts')).doctor(options));
}
