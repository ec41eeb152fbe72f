#Requires -RunAsAdministrator
<#
.SYNOPSIS
Has Task Scheduler run neoc-bot from start-up, with nobody signed in. See docs/running/deployment.md.

.PARAMETER Folder
Holds config.toml, and the bot installed in a virtual environment named venv.
#>
param([string]$Folder = 'C:\neoc-bot')

$ErrorActionPreference = 'Stop'
$Folder = (Resolve-Path -LiteralPath $Folder).Path
foreach ($needed in 'config.toml', 'venv\Scripts\neoc-bot.exe') {
    if (-not (Test-Path -LiteralPath (Join-Path $Folder $needed))) { throw "There is no $needed in $Folder." }
}

# Windows ignores the bot's file modes, so the folder is closed instead. By number, as names are translated.
$localService, $administrators, $system = 'S-1-5-19', 'S-1-5-32-544', 'S-1-5-18'
icacls $Folder /inheritance:r /grant:r "*${localService}:(OI)(CI)M" "*${administrators}:(OI)(CI)F" "*${system}:(OI)(CI)F"
if ($LASTEXITCODE) { throw "Could not make $Folder private." }

$task = @{
    TaskName  = 'neoc-bot'
    Action    = New-ScheduledTaskAction -Execute 'cmd.exe' -WorkingDirectory $Folder `
        -Argument '/c venv\Scripts\neoc-bot.exe run >> neoc-bot.log 2>&1'
    Principal = New-ScheduledTaskPrincipal -UserId $localService -LogonType ServiceAccount
    # The second trigger starts it again within a minute if it has stopped, and does nothing while it runs.
    Trigger   = @(
        New-ScheduledTaskTrigger -AtStartup
        New-ScheduledTaskTrigger -Once -At (Get-Date) -RepetitionInterval (New-TimeSpan -Minutes 1)
    )
    # By default a task has low priority, and is stopped after three days or when the mains fail.
    Settings  = New-ScheduledTaskSettingsSet -MultipleInstances IgnoreNew -Priority 4 -StartWhenAvailable `
        -ExecutionTimeLimit ([TimeSpan]::Zero) -AllowStartIfOnBatteries -DontStopIfGoingOnBatteries
}
Register-ScheduledTask @task -Force | Start-ScheduledTask
