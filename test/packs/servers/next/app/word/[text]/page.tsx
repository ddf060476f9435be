export default async function Page({ params }: { params: Promise<{ text: string }> }) {
  return <p>{decodeURIComponent((await params).text)}</p>;
}
