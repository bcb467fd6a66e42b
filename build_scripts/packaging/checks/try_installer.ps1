# Installs dist/*-setup.exe for the current user, tries it and removes it again.
$ErrorActionPreference = "Stop"

$folder = "$env:LOCALAPPDATA\Programs\U-Zone Desktop"
$traces = @(
    "$folder\U-Zone Desktop.exe"
    "$env:APPDATA\Microsoft\Windows\Start Menu\Programs\U-Zone Desktop.lnk"
    "HKCU:\Software\Classes\.uzone"
    "HKCU:\Software\Classes\UZoneDesktop.Project\shell\open\command"
    "HKCU:\Software\Microsoft\Windows\CurrentVersion\Uninstall\U-Zone Desktop"
)
if (Test-Path $folder) { throw "This would remove the installation in $folder." }

Start-Process (Get-Item dist/*-setup.exe).FullName /S -Wait
foreach ($trace in $traces) {
    if (-not (Test-Path $trace)) { throw "The installer has not made $trace." }
}

& "$folder\uzone.exe" self-test
if ($LASTEXITCODE) { throw "The installed program fails its self-test." }

Start-Process "$folder\Uninstall.exe" /S -Wait
foreach ($trace in $traces + $folder) {
    if (Test-Path $trace) { throw "The uninstaller has left $trace." }
}
